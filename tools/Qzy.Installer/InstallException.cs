namespace Qzy.Installer;

/// <summary>A failure that its message explains to the user.</summary>
internal sealed class InstallException(string message) : Exception(message);
