namespace Worbel.Formats.Xml;

/// <summary>Joins the text of an element, which comes in several nodes where CDATA, a comment or markup lies within it.</summary>
internal sealed class JoinedText
{
    private readonly StringBuilder _several = new();
    private string? _first;

    public bool IsEmpty => _first is null;

    public void Add(string part)
    {
        if (_first is null)
        {
            _first = part;
            return;
        }

        _several.Append(_several.Length == 0 ? _first : null).Append(part);
        if (_several.Length > Limits.XmlNodeLength)
        {
            throw BoundedText.TooLong();
        }
    }

    /// <summary>The text so far, which is then forgotten.</summary>
    public string Take()
    {
        string text = _several.Length > 0 ? _several.ToString() : _first ?? "";
        _first = null;
        _several.Clear();
        return text;
    }
}
