using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>What a <c>convert</c> command line asks for. In a batch, the output is a folder.</summary>
internal sealed record ConvertRequest(
    string[] Inputs,
    string Output,
    bool IsBatch,
    bool SharePalette,
    ImageSource Source,
    ImageConversion Conversion,
    ImageTarget Target);
