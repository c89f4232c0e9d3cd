namespace SiteMapService.Core.Text;

public static class Slug
{
    /// <summary>Lower-case ASCII words joined by hyphens; empty if the name has none. Live URLs depend on it, so it never changes.</summary>
    public static string From(string name)
    {
        var folded = System.Text.Ascii.IsValid(name) ? name : Folding.Accents(name);
        var slug = folded.Length <= 512 ? stackalloc char[folded.Length] : new char[folded.Length];
        var length = 0;
        foreach (var character in folded)
        {
            if (char.IsAsciiLetterOrDigit(character))
            {
                slug[length++] = (char)(character | 0x20);
            }
            else if (character is not ('\'' or '’') && length > 0 && slug[length - 1] != '-')
            {
                slug[length++] = '-';
            }
        }

        return new string(slug[..length].TrimEnd('-'));
    }
}
