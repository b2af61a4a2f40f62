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
    /// The outputs' extension, with its dot. By default each keeps its own, or gets <c>.png</c> if that is a JPEG's
    /// or no image's.
    /// </summary>
    public string? Extension { get; init; }

    /// <summary>Whether each frame is written to a file of its own: <c>scan-000.tif</c>, <c>scan-001.tif</c>.</summary>
    public bool Split { get; init; }

    /// <summary>
    /// Told of the <see cref="Conversion"/>'s warnings with the input that each is about. Called from several threads.
    /// </summary>
    public Action<string, ImageWarning>? OnWarning { get; init; }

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
        AtomicFile.CreateFolder(folder);
        ImageConversion conversion = SharePalette ? WithSharedPalette(jobs, run) : Conversion;
        run.Each(jobs, job => Convert(job, conversion));
        return new OrderedDictionary<string, Exception>(
            jobs.Where(job => job.Failure is not null).Select(job => KeyValuePair.Create(job.Input, job.Failure!)));
    }

    private void Convert(Job job, ImageConversion conversion)
    {
        Action<ImageWarning>? onWarning = conversion.OnWarning + (warning => OnWarning?.Invoke(job.Input, warning));
        ImageDocument result = (conversion with { OnWarning = onWarning }).Apply(Load(job.Input));
        if (!Split)
        {
            Save(result, job.Output);
            return;
        }

        if (result.IsTimed)
            onWarning?.Invoke(new ImageWarning("the frames became files, without their delays and repeats"));
        string stem = Path.ChangeExtension(job.Output, null);
        foreach ((int index, ImageDocument frame) in result.Split().Index())
            Save(frame, FormattableString.Invariant($"{stem}-{index:000}{Path.GetExtension(job.Output)}"));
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
            string name = Path.GetFileName(job.Input);
            if (jobs.TryGetValue(Split ? WithoutFrameNumber(name) : name, out Job? writer) && (Split || writer == job)
                && Path.GetRelativePath(job.Input, Path.Combine(folder, name)) == ".")
            {
                string result = writer == job ? "its result" : $"a frame of {writer.Input}";
                throw new IOException($"{job.Input}: {result} would replace it; give another folder");
            }
        }

        return [.. jobs.Values];
    }

    /// <summary>The name whose frame this would be, or none.</summary>
    private static string WithoutFrameNumber(string name)
    {
        ReadOnlySpan<char> stem = Path.GetFileNameWithoutExtension(name.AsSpan());
        int dash = stem.LastIndexOfAnyExceptInRange('0', '9');
        return dash >= 0 && stem[dash..] is ['-', _, _, _, ..] ? $"{stem[..dash]}{Path.GetExtension(name)}" : "";
    }

    private ImageConversion WithSharedPalette(Job[] jobs, Runner run)
    {
        var builder = new PaletteBuilder { TransparentIndex = Conversion.ConvertOptions?.TransparentIndex };
        run.Each(jobs, job =>
        {
            foreach (ImageFrame frame in new ConversionRun(Conversion).UpToColors(Load(job.Input)).Flatten().Frames)
                builder.Add(frame.Image);
        });
        return Array.TrueForAll(jobs, job => job.Failure is not null)
            ? Conversion
            : Conversion with
            {
                Colors = null,
                Palette = builder.Build(Conversion.Colors!.Value),
                IsPaletteBuilt = true,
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
