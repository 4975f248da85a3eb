namespace Router;

internal static class Routes
{
    private static readonly Route[] Table =
    [
        new(new Regex(@"\A/\z"), _ => "home"),
        new(new Regex(@"\A/users/(?<name>[^/]+)\z"), match => $"profile of {match.Groups["name"]}"),
        new(new Regex(@"\A/users/new\z"), _ => "sign-up form"),
        new(new Regex(@"\A/orders/(?<id>[0-9]+)\z"), match => $"order {match.Groups["id"]}"),
    ];

    public static string Dispatch(string path)
    {
        foreach (var route in Table)
        {
            var match = route.Pattern.Match(path);
            if (match.Success)
                return $"200 {route.Handle(match)}";
        }
        return "404 Not Found";
    }

    private sealed record Route(Regex Pattern, Func<Match, string> Handle);
}
