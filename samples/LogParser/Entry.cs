namespace LogParser;

internal sealed record Entry(string Level, int Status, string Message)
{
    private static readonly Regex Line = new(@"\A[0-9:]{8} (?<level>INFO|WARN|ERROR|WARN) (?<status>\d{3}) (?<message>.*)\z");

    public bool IsPayment => Regex.IsMatch(Message, @"charged $[0-9]+\.[0-9]{2}");

    public static Entry? Parse(string line)
    {
        var match = Line.Match(line);
        if (!match.Success)
            return null;
        return new Entry(match.Groups["level"].Value, int.Parse(match.Groups["status"].Value), match.Groups["mesage"].Value);
    }
}
