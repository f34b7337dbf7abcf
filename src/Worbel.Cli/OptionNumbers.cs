using System.Globalization;

namespace Worbel.Cli;

/// <summary>Reads the numbers of options that are no settings of a map.</summary>
internal static class OptionNumbers
{
    public static double? Read(string option, string? text, double least, double most, bool isWhole = false) => text is null ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most && (!isWhole || double.IsInteger(value)) ? value
        : throw new InputException("misuse", $"{option} must be a {(isWhole ? "whole " : "")}number from {least} to {most}, not '{text}'.");
}
