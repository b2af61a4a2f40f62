namespace Rasterloom.Codecs;

/// <summary>Converts several files into one folder, on all cores. A file that fails does not stop the others.</summary>
public sealed class BatchConversion
{
    /// <summary>What is done to each file; by default nothing.</summary>
    public ImageConversion Conversion { get; init; } = new();

    /// <summary>
    /// Whether <see cref="ImageConversion.Colors"/> builds one palette for all files. They are then read twice.
    /// </summary>
    public bool SharePalette { get; init; }

    /// <summary>
    /// The outputs' extension, with its dot. By default each keeps its own, or gets <c>.png</c> if that cannot be
    /// written.
    /// </summary>
    public string? Extension { get; init; }

    /// <summary>Reads the file at a path. Called from several threads.</summary>
    public Func<string, ImageDocument> Load { get; init; } = path => ImageFile.LoadDocument(path);

    /// <summary>Writes a result to a path. Called from several threads.</summary>
    public Action<ImageDocument, string> Save { get; init; } = (document, path) => ImageFile.Save(document, path);

    /// <summary>Told the steps done and their total, one call at a time.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Writes each input under its own name into the folder, which is made if need be.</summary>
    /// <returns>
    /// Each input that could not be read, converted or written, with the reason; empty if all went well.
    /// </returns>
    /// <exception cref="IOException">
    /// Two inputs would get the same name, or a result would replace its input. Nothing has been written.
    /// </exception>
    /// <exception cref="InvalidOperationException">The settings contradict one another.</exception>
    public IReadOnlyDictionary<string, Exception> Run(
        IEnumerable<string> inputs, string folder, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        Conversion.Validate();
        if (SharePalette && Conversion.Colors is null)
            throw new InvalidOperationException("SharePalette needs Conversion.Colors.");

        Job[] jobs = Plan(inputs, folder);
        var run = new Runner(jobs.Length * (SharePalette ? 2 : 1), Progress, cancellationToken);
        Directory.CreateDirectory(folder);
        ImageConversion conversion = SharePalette ? WithSharedPalette(jobs, run) : Conversion;
        run.Each(jobs, job => Save(conversion.Apply(Load(job.Input)), job.Output));
        return new OrderedDictionary<string, Exception>(
            jobs.Where(job => job.Failure is not null).Select(job => KeyValuePair.Create(job.Input, job.Failure!)));
    }

    // Names that differ only in case are one file on Windows and macOS.
    private Job[] Plan(IEnumerable<string> inputs, string folder)
    {
        var jobs = new OrderedDictionary<string, Job>(StringComparer.OrdinalIgnoreCase);
        foreach (string input in inputs.Distinct())
        {
            bool keepsName = Extension is null
                && ImageFile.FormatFromExtension(input) is not (null or ImageFormat.Jpeg);
            string name = Path.GetFileName(keepsName ? input : Path.ChangeExtension(input, Extension ?? ".png"));
            var job = new Job(input, Path.Combine(folder, name));
            if (!jobs.TryAdd(name, job))
                throw new IOException($"{job.Output}: both {jobs[name].Input} and {input} would be written there");
        }

        // Nobody named these files as outputs, and the originals would be gone.
        foreach (Job job in jobs.Values)
        {
            if (Path.GetRelativePath(Path.GetFullPath(job.Input), Path.GetFullPath(job.Output)) == ".")
                throw new IOException($"{job.Input}: its result would replace it; give another folder");
        }

        return [.. jobs.Values];
    }

    private ImageConversion WithSharedPalette(Job[] jobs, Runner run)
    {
        var builder = new PaletteBuilder();
        run.Each(jobs, job =>
        {
            foreach (ImageFrame frame in Conversion.Select(Load(job.Input)).Flatten().Frames)
                builder.Add(frame.Image);
        });
        return Array.TrueForAll(jobs, job => job.Failure is not null)
            ? Conversion
            : Conversion with
            {
                Colors = null,
                Palette = builder.Build(Conversion.Colors!.Value),
                ConvertOptions = Conversion.Mapping,
            };
    }

    private sealed class Job(string input, string output)
    {
        internal string Input => input;

        internal string Output => output;

        internal Exception? Failure { get; set; }
    }

    private sealed class Runner(int steps, Action<int, int>? progress, CancellationToken cancellationToken)
    {
        private readonly Lock _progressLock = new();
        private int _done;

        internal void Each(Job[] jobs, Action<Job> step)
        {
            var options = new ParallelOptions
            {
                CancellationToken = cancellationToken,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            Parallel.ForEach(jobs, options, job =>
            {
                job.Failure ??= Attempt(step, job);
                lock (_progressLock)
                    progress?.Invoke(++_done, steps);
            });
        }

        private static Exception? Attempt(Action<Job> step, Job job)
        {
            try
            {
                step(job);
                return null;
            }
            catch (Exception exception) when (exception
                is ImageFormatException or NotSupportedException or IOException or UnauthorizedAccessException
                    or OutOfMemoryException)
            {
                return exception;
            }
        }
    }
}
