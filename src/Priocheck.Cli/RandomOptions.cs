using System.CommandLine;
using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Cli;

/// <summary>Which random scenarios are drawn.</summary>
internal sealed class RandomOptions
{
    private static readonly Dictionary<string, Features> Optional = new(StringComparer.OrdinalIgnoreCase)
    {
        ["suspend"] = Features.Suspend,
        ["priority"] = Features.Priority,
        ["equal"] = Features.Equal,
        ["rivals"] = Features.RivalSetters,
    };

    private readonly Option<long> seed = new("--seed")
    {
        Description = "The seed of the random scenarios",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<bool> timeouts = new("--timeouts")
    {
        Description = "Add locks with timeouts, which run on the wall clock",
    };
    private readonly Option<string[]> without = new("--without")
    {
        Description =
            "Leave out suspend steps, priority steps, equal priorities, or rivals that set one client's priority",
        HelpName = "suspend|priority|equal|rivals",
    };

    public RandomOptions(Command command)
    {
        foreach (var option in new Option[] { seed, timeouts, without })
        {
            command.Add(option);
        }
    }

    public long Seed(ParseResult parsed)
    {
        long value = parsed.GetValue(seed);
        if (value < 0)
        {
            throw new InputException("--seed must not be negative");
        }

        return value;
    }

    public Features Drawn(ParseResult parsed)
    {
        var features = parsed.GetValue(timeouts) ? Features.Usual | Features.Timeouts : Features.Usual;
        foreach (string name in parsed.GetValue(without) ?? [])
        {
            if (!Optional.TryGetValue(name, out var leftOut))
            {
                throw new InputException(Wording.Unknown("feature", name, Optional.Keys));
            }

            features &= ~leftOut;
        }

        return features;
    }
}
