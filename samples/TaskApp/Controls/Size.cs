namespace TaskApp.Controls;

public enum Size
{
    Medium,
    Small,
    Large,
}
