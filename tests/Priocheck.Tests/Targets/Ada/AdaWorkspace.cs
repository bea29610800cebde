namespace Priocheck.Tests.Targets.Ada;

/// <summary>What the Ada tests do in a workspace.</summary>
internal static class AdaWorkspace
{
    /// <summary>Skips the test on a machine that cannot build and run Ada at real-time priority.</summary>
    public static Workspace Open()
    {
        Needs.RealTime();
        Needs.Program("gnatmake");
        Needs.Program("make");
        return new Workspace();
    }

    public static void Generate(this Workspace workspace, string target, params string[] arguments) =>
        workspace.Priocheck(["generate", "--target", target, "--out", ".", .. arguments]).Expect(0);

    /// <summary>Builds what was generated, and asserts that the compiler has nothing to say.</summary>
    public static void Make(this Workspace workspace) =>
        Assert.Equal("", workspace.Run("make", "--silent", $"-j{Environment.ProcessorCount}").Expect(0).All);

    public static void Edit(this Workspace workspace, string path, string from, string to)
    {
        Assert.Contains(from, workspace.Read(path));
        workspace.Write(path, workspace.Read(path).Replace(from, to));
    }

    /// <summary>Without privilege GNAT ignores Ceiling_Locking, whatever the limit on real-time priority.</summary>
    public static void NeedsPrivilegeFor(string target) =>
        Needs.That(target != "ada-ceiling" || Environment.IsPrivilegedProcess, "root");
}
