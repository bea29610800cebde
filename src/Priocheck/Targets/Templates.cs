using Priocheck.Input;
using Scriban;
using Scriban.Runtime;

namespace Priocheck.Targets;

/// <summary>
/// Fills in the templates under harness/. Values are plain script objects, since Native AOT has no reflection.
/// </summary>
internal static class Templates
{
    public static string Render(string path, ScriptObject values)
    {
        var context = new TemplateContext
        {
            StrictVariables = true,
            LoopLimit = 0,
            LimitToString = 0,
            NewLine = "\n",
        };
        context.PushGlobal(values);
        return Template.Parse(Embedded.Read(path), path).Render(context);
    }

    public static ScriptArray List<T>(IEnumerable<T> items) => [.. items.Cast<object>()];
}
