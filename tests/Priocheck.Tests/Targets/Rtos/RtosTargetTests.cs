namespace Priocheck.Tests.Targets.Rtos;

public sealed class RtosTargetTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string> Kernels => ["freertos", "threadx"];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Generate_writes_the_core_the_port_and_the_scenarios_and_no_main(string kernel)
    {
        workspace
            .Priocheck(
                "generate",
                "--target",
                kernel,
                "--suite",
                "report",
                "--random",
                "10",
                "--seed",
                "7",
                "--out",
                "out"
            )
            .Expect(0);

        string[] files =
        [
            .. Directory
                .GetFiles(workspace["out"], "*.*")
                .Select(Path.GetFileName)
                .OfType<string>()
                .Where(name => name[0] != '.'),
        ];
        Assert.Contains($"pc_port_{kernel}.c", files);
        Assert.All(files, name => Assert.Matches(@"^(pc_\w+\.[ch]|priocheck\.h)$", name));
        Assert.Contains("PC_SCENARIO_COUNT 36u", workspace.Read("out/pc_config.h"), StringComparison.Ordinal);
        Assert.Contains("-7-9\"", workspace.Read("out/pc_scenarios.c"), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Run_without_commands_says_how_to_proceed(string kernel)
    {
        string errors = workspace.Priocheck("run", "--target", kernel).Expect(3).Errors;

        Assert.Contains($"priocheck generate --target {kernel}", errors, StringComparison.Ordinal);
        Assert.Contains("--settings", errors, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Run_gives_the_users_build_the_port_and_the_users_own_files(string kernel)
    {
        workspace.Write("console.c", "");
        workspace.Write("board.yaml", "port: console.c\nbuild: ls; false\nrun: ./flash\n");

        string errors = workspace.Priocheck("run", "--target", kernel, "--settings", "board.yaml").Expect(3).Errors;

        Assert.Contains($"pc_port_{kernel}.c", errors, StringComparison.Ordinal);
        Assert.Contains("console.c", errors, StringComparison.Ordinal);
    }

    // Only the preprocessor runs, with empty files for the kernel's headers: the options are all that it looks at.
    [Theory]
    [InlineData("freertos", "", null)]
    [InlineData("freertos", "-UconfigUSE_PREEMPTION", "needs configUSE_PREEMPTION set to 1")]
    [InlineData("freertos", "-UconfigUSE_MUTEXES", "needs configUSE_MUTEXES set to 1")]
    [InlineData("freertos", "-UINCLUDE_vTaskDelete", "needs INCLUDE_vTaskDelete set to 1")]
    [InlineData("freertos", "-DconfigNUMBER_OF_CORES=2", "one processor")]
    [InlineData("freertos", "-DconfigUSE_16_BIT_TICKS", "at least 32 bits")]
    [InlineData("freertos", "-DconfigUSE_TIME_SLICING", "needs configUSE_TIME_SLICING set to 0")]
    [InlineData("freertos", "-DconfigUSE_TIME_SLICING -DPC_ALLOW_TIME_SLICING", null)]
    [InlineData("threadx", "", null)]
    [InlineData("threadx", "-DTX_NO_TIMER", "take TX_NO_TIMER out")]
    [InlineData("threadx", "-DTX_NO_TIMER -DPC_WITHOUT_TIMER", null)]
    public void A_wrong_kernel_option_stops_the_build_and_is_named(string kernel, string options, string? message)
    {
        Needs.Program("cc");
        const string Needed =
            "-DconfigUSE_PREEMPTION -DconfigUSE_MUTEXES -DconfigUSE_COUNTING_SEMAPHORES "
            + "-DINCLUDE_vTaskDelete -DINCLUDE_vTaskSuspend -DINCLUDE_vTaskPrioritySet -DINCLUDE_uxTaskPriorityGet";
        string sources = Repository.File("harness/c");
        workspace.Shell("touch FreeRTOS.h task.h semphr.h tx_api.h pc_config.h").Expect(0);

        var build = workspace.Run(
            "cc",
            [
                "-E",
                "-I.",
                $"-I{sources}/core",
                .. $"{Needed} {options}".Trim().Split(' '),
                $"{sources}/{kernel}/pc_port_{kernel}.c",
            ]
        );

        build.Expect(message is null ? 0 : 1);
        Assert.Contains(message ?? "", build.Errors, StringComparison.Ordinal);
    }
}
