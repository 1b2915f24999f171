namespace Runner;

internal static class Debian
{
    public static bool IsThisSystem =>
        File.Exists("/etc/os-release") && File.ReadLines("/etc/os-release").Contains("ID=debian");

    /// <summary>False on any other system.</summary>
    public static async Task<bool> InstallAsync(params string[] packages)
    {
        var launcher = Environment.IsPrivilegedProcess ? "env" : "sudo";
        return IsThisSystem
            && await Shell.RunAsync(launcher, "apt-get", "update", "-qq")
            && await Shell.RunAsync(
                launcher,
                [
                    "DEBIAN_FRONTEND=noninteractive",
                    "apt-get",
                    "install",
                    "-y",
                    "-qq",
                    "--no-install-recommends",
                    .. packages,
                ]
            );
    }
}
