namespace Qzy.Cli;

internal enum ExitCode
{
    /// <summary>The patterns are equal, there is an example, every script was decided, or there is no warning.</summary>
    Success = 0,

    /// <summary>The patterns differ, there is no example, or there is a warning.</summary>
    No = 1,

    BadInput = 2,
    Unknown = 3,
}
