using System.Globalization;
using Worbel.Fuzzer;

if (args is not [var name, var limit, .. var rest] || !Targets.All.TryGetValue(name, out var target))
{
    Console.Error.WriteLine($"Give a parser ({string.Join(", ", Targets.All.Keys)}), a number of inputs or of seconds such as 600s, "
        + "and perhaps the number of the first input.");
    return 2;
}

// GDAL is not ours to fuzz, and would be handed every input that has lost its format.
Environment.SetEnvironmentVariable("WORBEL_OGR2OGR", null);
Environment.SetEnvironmentVariable("PATH", "");

int amount = int.Parse(limit.TrimEnd('s'), CultureInfo.InvariantCulture);
int first = rest is [var number] ? int.Parse(number, CultureInfo.InvariantCulture) : 0;
var campaign = new Campaign(name, target());
return (limit.EndsWith('s') ? campaign.Run(first, int.MaxValue, TimeSpan.FromSeconds(amount)) : campaign.Run(first, amount, null)) ? 0 : 1;
