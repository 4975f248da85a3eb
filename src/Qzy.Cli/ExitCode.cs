namespace Qzy.Cli;

internal enum ExitCode
{
    /// <summary>The patterns are equal, there is an example, or every script was decided.</summary>
    Success = 0,

    /// <summary>The patterns differ, or there is no example.</summary>
    No = 1,

    BadInput = 2,
    Unknown = 3,
}
