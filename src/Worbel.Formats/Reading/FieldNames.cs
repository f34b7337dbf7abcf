namespace Worbel.Formats.Reading;

/// <summary>Finds fields and layers by name, as people type them.</summary>
internal static class FieldNames
{
    /// <summary>The name's letters and digits in lower case, with full-width forms made plain.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        var key = new StringBuilder(name.Length);
        foreach (char character in Ascii.IsValid(name) ? name : Accents.Compose(name.ToString()))
        {
            char plain = Numbers.Narrow(character);
            if (char.IsLetterOrDigit(plain))
            {
                key.Append(char.ToLowerInvariant(plain));
            }
        }

        return key.ToString();
    }

    /// <summary>The names that match exactly; else but for case, spaces and punctuation; else in their last part, as tags.shop.</summary>
    public static List<int> Matches(IReadOnlyList<string> names, string wanted)
    {
        string key = Key(wanted);
        List<int> exact = [], loose = [];
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == wanted)
            {
                exact.Add(i);
            }
            else if (key.Length > 0 && Key(names[i]) == key)
            {
                loose.Add(i);
            }
        }

        return exact.Count > 0 ? exact : loose.Count > 0 ? loose
            : [.. Enumerable.Range(0, names.Count).Where(i => names[i].EndsWith("." + wanted, StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>The first of the wanted names that is present; -1 for none.</summary>
    public static int Find(IReadOnlyList<string> names, params ReadOnlySpan<string> wanted)
    {
        foreach (string name in wanted)
        {
            if (Matches(names, name) is [int first, ..])
            {
                return first;
            }
        }

        return -1;
    }

    public static int Require(IReadOnlyList<string> names, string wanted, string key, string path, string noun = "field")
    {
        var matches = Matches(names, wanted);
        if (matches.Count == 1)
        {
            return matches[0];
        }

        string choices = names.Count == 0 ? $"It has no {noun}s." : $"Its {noun}s are {Wording.List(names)}.";
        var setting = MessageText.Naming(key);
        throw matches.Count == 0
            ? new InputException("no-such-name",
                $"{path} has no {noun} {Wording.Quote(wanted)} for {setting}. {choices}{TextEncodings.HintFor(names)}")
            : new InputException("ambiguous-name", $"{path} has several {noun}s that {setting} {Wording.Quote(wanted)} could mean. Spell "
                + $"it exactly, or rename one. {choices}");
    }

    /// <summary>The layer that is wanted or, failing that, the only one that suits.</summary>
    public static string ChooseLayer(
        string path, string format, IReadOnlyList<string> layers, IReadOnlyList<string> suitable, string? wanted)
    {
        if (wanted is not null)
        {
            return layers[Require(layers, wanted, "layer", path, "layer")];
        }

        return (suitable.Count > 0 ? suitable : layers) switch
        {
            [] => throw new InputException("no-layer", $"{path} holds no layer of features."),
            [string only] => only,
            var several => throw new InputException("which-layer",
                $"{path} has several layers. Choose one with [layer]: {Wording.List(several)}.",
                new OpenChoiceException(new LayerDescription { Format = format, Layers = layers })),
        };
    }
}
