using Router;

if (args is not [var host, var path])
{
    Console.Error.WriteLine("usage: Router HOST PATH");
    return 2;
}

Console.WriteLine(
    !Requests.IsOurHost(host) ? "421 Misdirected Request"
    : Requests.IsAsset(path) ? $"200 {Requests.ContentType(path)}"
    : Requests.IsPost(path) ? "200 blog post"
    : Routes.Dispatch(path));
return 0;
