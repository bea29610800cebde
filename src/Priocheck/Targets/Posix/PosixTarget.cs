using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;
using Priocheck.Targets.C;
using Scriban.Runtime;

namespace Priocheck.Targets.Posix;

/// <summary>POSIX threads under SCHED_FIFO, with one of the three mutex protocols.</summary>
internal sealed class PosixTarget(string name, string mutexProtocol, Protocol claims, TargetSettings settings)
    : Target(name, $"POSIX threads, mutexes with {mutexProtocol}", claims)
{
    private const string Program = "harness";
    private const string DefaultCompiler = "cc";

    private static readonly string[] Flags = ["-std=gnu11", "-O2", "-Wall", "-Wextra", "-Werror", "-pthread"];

    private string? built;

    public override string NextStep => "make && ./priocheck-test > console.log, then: priocheck check console.log";

    private CSources Sources => new(this, settings, ("PC_POSIX_PROTOCOL", mutexProtocol));

    public static IEnumerable<Target> All(TargetSettings settings) =>
        [
            new PosixTarget("posix-inherit", "PTHREAD_PRIO_INHERIT", Protocol.Inheritance, settings),
            new PosixTarget("posix-protect", "PTHREAD_PRIO_PROTECT", Protocol.ImmediateCeiling, settings),
            new PosixTarget("posix-none", "PTHREAD_PRIO_NONE", Protocol.None, settings),
        ];

    public override string? WhyUnsupported(Scenario scenario) =>
        Claims == Protocol.ImmediateCeiling && scenario.Script.CeilingViolation is { } resource
            ? $"the stated ceiling of {resource} is below one of its users, which POSIX refuses to lock"
            : null;

    public override Runner Open(int? worker = null)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new CannotTestException(
                $"{Name} runs on Linux only; use generate, run the program on Linux, and check its log here"
            );
        }

        built ??= Build();
        return new StreamRunner(built, worker, settings);
    }

    public override IEnumerable<GeneratedFile> Generate(
        IReadOnlyList<Scenario> scenarios,
        Func<Scenario, EventLog> expected
    )
    {
        GeneratedFile[] files =
        [
            .. Sources.Image(scenarios),
            .. CSources.Folder("posix").Where(file => file.Path != "pc_stream.c"),
        ];
        var values = new ScriptObject
        {
            ["version"] = Embedded.Version,
            ["target"] = Name,
            ["cc"] = Wording.MakeWord(settings.Cc ?? DefaultCompiler),
            ["sources"] = Templates.List(Units(files)),
        };
        return [.. files, new("Makefile", Templates.Render("harness/c/templates/Makefile.sbn", values))];
    }

    private static IEnumerable<string> Units(IEnumerable<GeneratedFile> files) =>
        files.Select(file => file.Path).Where(path => path.EndsWith(".c", StringComparison.Ordinal));

    private Tool FindCompiler()
    {
        string[] candidates = settings.Cc is null ? [DefaultCompiler, "gcc", "clang"] : [settings.Cc];
        foreach (string candidate in candidates)
        {
            if (Tool.Find(candidate) is { } compiler)
            {
                return compiler;
            }
        }

        string packages = settings.Cc == "musl-gcc" ? "musl-tools" : "gcc libc6-dev";
        throw new CannotTestException(
            $"there is no C compiler {Wording.Quote(candidates[0])}. "
                + $"Install one (Debian: apt-get install {packages}), or name another with --cc"
        );
    }

    /// <summary>What pc_config.h is made from. Rendering it costs more than running the report's suite.</summary>
    private string[] ConfigIngredients() =>
        [
            Embedded.Read("harness/c/templates/pc_config.h.sbn"),
            Embedded.Version,
            $"{settings.Unit.Ticks} {settings.SettlingTime?.Ticks} {settings.Trace}",
            $"{settings.MainPriority} {settings.LoggerPriority}",
            string.Join(',', settings.Priorities),
        ];

    private string Build()
    {
        var compiler = FindCompiler();
        var sources = CSources.Folder("core").Concat(CSources.Folder("posix"));
        GeneratedFile[] files = [.. sources.Where(file => file.Path is not ("pc_main.c" or "pc_image.c"))];
        string[] inputs =
        [
            compiler.Identity,
            Name,
            .. Flags,
            .. files.Select(file => file.Text),
            .. ConfigIngredients(),
        ];
        void Compile(string folder)
        {
            var config = Sources.Config(count: 0, Limits.Clients, Limits.Resources, events: 2 * Limits.Steps);
            ScratchFolder.Write(folder, [.. files, config]);
            compiler.Run([.. Flags, "-o", Program, .. Units(files)], folder, settings.BuildLimit, "build the harness");
        }

        return Path.Combine(BuildCache.Get(Name, inputs, Program, Compile), Program);
    }
}
