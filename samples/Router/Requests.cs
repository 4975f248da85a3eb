namespace Router;

internal static class Requests
{
    public static bool IsOurHost(string host) => Regex.IsMatch(host, @"\A(www\.)?example.com\z");

    public static bool IsAsset(string path) => Regex.IsMatch(path, @"\.css|\.js|\.gz\z");

    public static string ContentType(string path)
    {
        if (path.EndsWith(".css", StringComparison.Ordinal))
            return "text/css";
        if (path.EndsWith(".gz", StringComparison.Ordinal))
            return "application/gzip";
        if (path.EndsWith(".tar.gz", StringComparison.Ordinal))
            return "application/x-gtar";
        return "text/javascript";
    }

    /// <summary>Such as /blog/my-first-post.</summary>
    public static bool IsPost(string path) => Regex.IsMatch(path, @"\A/blog/([a-z0-9]+-?)+\z");
}
