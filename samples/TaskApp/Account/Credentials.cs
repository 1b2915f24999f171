using System.ComponentModel.DataAnnotations;

namespace TaskApp.Account;

public sealed class Credentials
{
    [Required(ErrorMessage = "Enter your email.")]
    [EmailAddress(ErrorMessage = "That is not an email address.")]
    public string? Email { get; set; }

    [Required(ErrorMessage = "Enter your password.")]
    public string? Password { get; set; }
}
