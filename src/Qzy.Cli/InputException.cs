namespace Qzy.Cli;

/// <summary>The user has to change something. The message says what.</summary>
internal sealed class InputException(string message) : Exception(message);
