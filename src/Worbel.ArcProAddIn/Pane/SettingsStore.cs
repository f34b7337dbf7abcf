namespace Worbel.ArcProAddIn;

/// <summary>Loads and saves the pane's settings: in the user's files, and in the one that remembers the last run.</summary>
internal sealed class SettingsStore(IDesktop desktop, DataChoices data, PaneOptions options, PaneStatus status)
{
    /// <summary>The settings of the last run.</summary>
    public MapSettings Remembered { get; private set; } = MapSettings.Usual;

    public async Task LoadAsync()
    {
        string? path = desktop.AskForSettingsFile(isSaving: false);
        if (path is null)
        {
            return;
        }

        List<Message> warnings = [];
        var settings = SettingsFile.Merge(path, new Dictionary<Setting, string[]>(), isForGis: false, warnings);
        options.Show(settings);
        await data.OfferFieldsAsync(settings, followsSymbology: false);
        string unused = string.Join(
            ", ", [.. options.Unused, .. Missed("field", settings.Field, data.Field), .. Missed("weight", settings.Weight, data.Weight)]);
        string rest = unused.Length > 0 ? $" These settings are not used here: {unused}." : "";
        status.Tell(hasFailed: false, [new("loaded", $"Loaded {path}.{rest}"), .. warnings]);

        static string[] Missed(string name, string? wanted, Picker<string> picker) =>
            wanted is null || wanted.Equals(picker.Value, StringComparison.OrdinalIgnoreCase) ? [] : [name];
    }

    public Task SaveAsync()
    {
        var settings = data.WithFields(options.Read(withUnused: true));
        settings.Validate();
        string? path = desktop.AskForSettingsFile(isSaving: true);
        if (path is not null)
        {
            string? fault = Write(path, settings);
            status.Tell(fault is null ? $"Saved {path}." : throw new InputException("not-saved", $"{fault} Choose another folder."));
        }

        return Task.CompletedTask;
    }

    public void Recall()
    {
        try
        {
            Remembered = File.Exists(desktop.MemoryFile) ? SettingsFile.Load(desktop.MemoryFile) : Remembered;
            options.Show(Remembered);
        }
        catch (InputException problem)
        {
            status.Tell($"{PaneOptions.Word(problem.Refusal)} The defaults are shown.");
        }
    }

    /// <summary>Keeps a run's settings for the next start of Pro, and returns what went wrong, if anything.</summary>
    public Message[] Remember(MapSettings settings)
    {
        // The scale belongs to the map.
        Remembered = settings with { Scale = [] };
        string? fault = Write(desktop.MemoryFile, Remembered);
        return fault is null ? [] : [new("not-saved", $"{fault}")];
    }

    /// <summary>Replaces a settings file in one step, and returns what went wrong, if anything.</summary>
    private static string? Write(string path, MapSettings settings)
    {
        try
        {
            string spare = $"{path}.{Guid.NewGuid():N}.tmp";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                File.WriteAllText(spare, SettingsFile.ToJson(settings));
                File.Move(spare, path, overwrite: true);
                return null;
            }
            finally
            {
                File.Delete(spare);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return $"The settings cannot be saved in {path}: {problem.Message}";
        }
    }
}
