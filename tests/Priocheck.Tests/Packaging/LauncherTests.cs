namespace Priocheck.Tests.Packaging;

/// <summary>
/// The launcher on a machine that lacks things.
/// Its PATH has stand-ins for the installers, so nothing is installed or fetched.
/// </summary>
public sealed class LauncherTests : IDisposable
{
    private const string Sdk = """
        case $1 in
        --list-sdks) echo "10.0.100 [$HOME/sdk]" ;;
        publish)
            echo build >> "$HOME/calls"
            echo chatter
            cat
            [ ! -e src/broken ] && mkdir -p "$4" && cp "$HOME/program" "$4/priocheck"
            ;;
        esac
        """;

    private static readonly string[] Basics =
    [
        "sh",
        "bash",
        "dirname",
        "readlink",
        "find",
        "cksum",
        "mkdir",
        "rm",
        "cp",
        "cat",
        "sed",
        "grep",
        "env",
        "flock",
    ];

    private readonly Workspace home = new();

    public LauncherTests()
    {
        home.Shell(
                $"""
                mkdir -p bin 'my checkout/src'
                ln -s {string.Join(' ', Basics.Select(name => $"'{Needs.Program(name)}'"))} bin
                cp -R '{Repository.File("priocheck")}' '{Repository.File("scripts")}' 'my checkout'
                ln -s 'my checkout/priocheck' link
                """
            )
            .Expect(0);
        home.Write("my checkout/src/a.cs", "one");
        home.Write("calls", "");
        StandIn("program", """printf '<%s>' "$@"; cat; exit 1""");
        StandIn("dotnet", Sdk);
        StandIn("bin/id", "echo 0");
        home.Environment["HOME"] = home.Folder;
        home.Environment["DOTNET_INSTALL_DIR"] = "";
    }

    public void Dispose() => home.Dispose();

    [Fact]
    public void Arguments_input_output_and_exit_code_are_the_programs()
    {
        StandIn("bin/dotnet", Sdk);

        var exit = Launch().Expect(1);

        Assert.Equal("<run><two words>input\n", exit.Output);
        Assert.Contains("chatter", exit.Errors, StringComparison.Ordinal);
        Assert.Equal(exit with { Errors = "" }, Launch());
    }

    [Theory]
    [InlineData("echo two > src/a.cs && touch -d 2001-01-01 src/a.cs", "build\nbuild\n")]
    [InlineData("rm src/a.cs", "build\nbuild\n")]
    [InlineData("mkdir suites && touch suites/new.yaml", "build\nbuild\n")]
    [InlineData("mkdir src/obj && touch src/obj/b.cs src/a.cs README.md", "build\n")]
    public void It_builds_again_only_when_the_sources_differ(string change, string calls)
    {
        StandIn("bin/dotnet", Sdk);
        Launch().Expect(1);
        home.Shell($"cd 'my checkout' && {change}").Expect(0);
        Launch().Expect(1);

        Assert.Equal(calls, home.Read("calls"));
    }

    [Fact]
    public void Failed_build_is_exit_3_and_never_runs_the_earlier_program()
    {
        StandIn("bin/dotnet", Sdk);
        Launch().Expect(1);
        home.Write("my checkout/src/broken", "");

        Assert.Empty(Launch().Expect(3).Output);
    }

    [Fact]
    public void Sdk_and_compiler_come_from_the_distribution_where_it_has_them()
    {
        StandIn(
            "bin/apt-get",
            """
            [ $1 != update ] || exit 0
            for last; do :; done
            echo $last >> "$HOME/calls"
            cp "$HOME/dotnet" "$HOME/bin"
            """
        );

        Launch().Expect(1);

        Assert.Equal("dotnet-sdk-10.0\nlibc6-dev\nbuild\n", home.Read("calls"));
    }

    [Fact]
    public void Sdk_otherwise_goes_into_the_home_folder()
    {
        StandIn("bin/curl", """echo 'mkdir "$4" && cp "$HOME/dotnet" "$4"'""");

        Launch().Expect(1);

        Assert.True(File.Exists(home[".dotnet/dotnet"]));
    }

    [Fact]
    public void With_no_way_to_an_sdk_it_says_so_and_exits_with_3() =>
        Assert.Contains("Could not install the .NET 10 SDK", Launch().Expect(3).Errors, StringComparison.Ordinal);

    private Exit Launch() => home.Shell("PATH=$HOME/bin; echo input | ./link run 'two words'");

    private void StandIn(string path, string script) =>
        home.Run("chmod", "+x", home.Write(path, $"#!/bin/sh\n{script}\n")).Expect(0);
}
