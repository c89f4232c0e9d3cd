using System.Text;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>Parsers hold a whole row or tag in memory. This stops one that never ends.</summary>
internal sealed class BoundedReader(StreamReader inner, InputFile file, int longestRun) : TextReader
{
    private long _run;
    private int _line = 1;

    /// <summary>Says that a row or tag has ended, and on which line the next one starts.</summary>
    public void Mark(int line)
    {
        _run = 0;
        _line = line;
    }

    /// <summary>Skips byte-order marks and blanks, and gives the number of lines that they took.</summary>
    public int SkipBlankStart()
    {
        var lines = 0;
        while (Peek() is '\ufeff' or ' ' or '\t' or '\r' or '\n')
        {
            if (Read() == '\n')
            {
                lines++;
            }
        }

        return lines;
    }

    public override int Peek() => inner.Peek();

    public override int Read()
    {
        Count(1);
        return inner.Read();
    }

    public override int Read(char[] buffer, int index, int count) => Count(inner.Read(buffer, index, count));

    public override string? ReadLine()
    {
        if (Peek() < 0)
        {
            return null;
        }

        var line = new StringBuilder();
        var character = Read();
        while (character is not (-1 or '\r' or '\n'))
        {
            line.Append((char)character);
            character = Read();
        }

        if (character == '\r' && Peek() == '\n')
        {
            Read();
        }

        Mark(_line + 1);
        return line.ToString();
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private int Count(int read)
    {
        _run += read;
        if (_run > longestRun)
        {
            throw ImportReport.Refusal(
                file.At(_line),
                $"What starts here is longer than the limit of {longestRun >> 20} MB for one row or tag. "
                    + "Look for a quote that is never closed.",
                ProblemCodes.TooLarge
            );
        }

        return read;
    }
}
