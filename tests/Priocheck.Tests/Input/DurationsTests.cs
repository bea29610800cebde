using Priocheck.Input;

namespace Priocheck.Tests.Input;

public sealed class DurationsTests
{
    [Theory]
    [InlineData("500us", "500us")]
    [InlineData("10 MS", "10ms")]
    [InlineData("1.5s", "1500ms")]
    [InlineData("120s", "2m")]
    [InlineData("60min", "1h")]
    public void Time_is_read_in_any_unit_and_written_in_the_largest_whole_one(string given, string written) =>
        Assert.Equal(written, Durations.Text(Parse(given)));

    [Theory]
    [InlineData("10")]
    [InlineData("ms")]
    [InlineData("-1s")]
    [InlineData("1,5s")]
    [InlineData("NaNs")]
    [InlineData("99us")]
    [InlineData("2h")]
    public void Anything_else_is_refused_with_the_range(string given) =>
        Assert.StartsWith(
            "--unit must be a time from 100us to 1h",
            Assert.Throws<InputException>(() => Parse(given)).Message,
            StringComparison.Ordinal
        );

    private static TimeSpan Parse(string text) =>
        Durations.Parse(text, "--unit", TimeSpan.FromMicroseconds(100), TimeSpan.FromHours(1));
}
