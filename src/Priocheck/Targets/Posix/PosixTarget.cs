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

        return new StreamRunner(built ??= Build(), worker, settings);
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

    private string Build()
    {
        var compiler = (
            settings.Cc is null
                ? Tool.Find(DefaultCompiler) ?? Tool.Find("gcc") ?? Tool.Find("clang")
                : Tool.Find(settings.Cc)
        )
            ?? throw new CannotTestException(
                $"there is no C compiler {Wording.Quote(settings.Cc ?? DefaultCompiler)}. Install one (Debian: apt-get install "
                    + $"{(settings.Cc == "musl-gcc" ? "musl-tools" : "gcc libc6-dev")}), or name another with --cc"
            );
        GeneratedFile[] files =
        [
            .. CSources
                .Folder("core")
                .Concat(CSources.Folder("posix"))
                .Where(file => file.Path is not ("pc_main.c" or "pc_image.c")),
        ];

        // The configuration stands in the key by its ingredients, since rendering it costs more than running the report's suite.
        string[] inputs =
        [
            compiler.Identity,
            Name,
            .. Flags,
            .. files.Select(file => file.Text),
            Embedded.Read("harness/c/templates/pc_config.h.sbn"),
            $"{Embedded.Version} {settings.Unit.Ticks} {settings.SettlingTime?.Ticks} {settings.Trace} {settings.MainPriority} {settings.LoggerPriority} {string.Join(',', settings.Priorities)}",
        ];
        void Compile(string folder)
        {
            ScratchFolder.Write(
                folder,
                [.. files, Sources.Config(0, Limits.Clients, Limits.Resources, 2 * Limits.Steps)]
            );
            compiler.Run([.. Flags, "-o", Program, .. Units(files)], folder, settings.BuildLimit, "build the harness");
        }

        return Path.Combine(BuildCache.Get(Name, inputs, Program, Compile), Program);
    }
}
