using System.ComponentModel.DataAnnotations;

namespace Specs;

public sealed class Applicant
{
    [StringLength(2, ErrorMessage = "Too long.")]
    public string? Name { get; set; } = "";

    public int Age { get; set; }

    public string? Id { get; init; }

    public List<string?> Aliases { get; } = ["first"];
}
