namespace Qzy.Backtracking.Reducing;

/// <summary>The matchers that differ in what they reduce and skip.</summary>
internal enum RegexRuntime
{
    /// <summary>The interpreter of .NET 10.</summary>
    Interpreted,

    /// <summary>.NET 10 with <c>RegexOptions.Compiled</c> or <c>[GeneratedRegex]</c>.</summary>
    Compiled,

    /// <summary>.NET Framework, which reduces far less. .NET Core up to 3.1 has the same matcher.</summary>
    Framework,
}
