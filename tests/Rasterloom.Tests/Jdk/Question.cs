namespace Rasterloom.Tests;

/// <summary>A call that the JDK was asked, with its answer. Oracle/Transcript.java describes the line.</summary>
internal sealed class Question
{
    public const string Refused = "refused";

    public Question(string line)
    {
        var fields = line.Split('|');
        (Line, Member, Target, Note) = (line, fields[0], fields[1], fields[4]);
        Arguments = fields[2].Split(';', StringSplitOptions.RemoveEmptyEntries);
        Answer = fields[3].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var parts = Member.Split(['.', '(', ',', ')'], StringSplitOptions.RemoveEmptyEntries);
        (Class, Name, ParameterTypes) = (parts[0], parts[1], parts[2..]);
    }

    public string Line { get; }

    /// <summary>As in <c>Raster.getSample(int,int,int)</c>.</summary>
    public string Member { get; }

    public string Class { get; }

    public string Name { get; }

    public string[] ParameterTypes { get; }

    public string Target { get; }

    public string[] Arguments { get; }

    /// <summary>The words of the result, then those of the memory that changed.</summary>
    public string[] Answer { get; }

    public string Note { get; }

    /// <summary>What a plain subclass answers, where the JDK's specialised raster disagrees with it.</summary>
    public string[] PlainAnswer =>
        Note.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["plain", .. var words] ? words : null;

    /// <summary>Whether the oracle made the call wrong on purpose, so that we must refuse it.</summary>
    public bool IsFlawed => Note is "outside" or "band" or "short" or "type" or "unlike";
}
