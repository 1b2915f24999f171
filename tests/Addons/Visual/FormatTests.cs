using System.Globalization;
using System.Text.RegularExpressions;
using StoryGen.Visual;

namespace Specs;

/// <summary>Format 1 of the baselines, and the comparison of their pixels.</summary>
[TestClass]
public sealed partial class FormatTests
{
    [TestMethod]
    public void Names_are_those_of_format_1()
    {
        CultureInfo.CurrentCulture = new("de-DE");
        Dictionary<string, object?> globals = new()
        {
            ["viewport"] = new Viewport(375, 667),
            ["theme"] = "dark",
            ["unset"] = null,
            ["scale"] = 1.5,
        };

        Assert.AreEqual(
            "forms-button--primary-56bab222.story-e3b0c442.chromium-linux.png",
            NameOf("forms-button--primary", name: null)
        );
        Assert.AreEqual(
            "forms-button--primary_opens_dark-aeb3cbba.portable.menu_open-4d01aaf3.any.html",
            BaselineName
                .For(
                    "forms-button--primary:opens@dark",
                    "Menu open",
                    globals,
                    isPortable: true,
                    BaselineName.AnyPlatform,
                    "html"
                )
                .ToString()
        );
    }

    [TestMethod]
    public void A_long_name_is_shortened_unless_its_file_exists()
    {
        const string Id = "checkout-payment-credit-card-form--with-expired-card:shows-the-reason-below-the-field";
        var folder = Directory.CreateTempSubdirectory("storygen-specs-");
        var entry = new StoryEntry
        {
            Id = Id,
            Title = "",
            Name = "",
            DisplayName = "",
            ExportName = "",
            ImportPath = "./A.cs",
            Line = 1,
            Tags = [],
            Binding = null!,
        };
        var name = BaselineName.For(
            Id,
            "after the second attempt",
            new Dictionary<string, object?>(),
            isPortable: true,
            "chromium-windows",
            "png"
        );
        var store = new BaselineStore(folder.FullName, null);

        var fresh = Path.GetFileName(store.Find(entry, name).Path);
        new Baseline(Path.Join(store.FolderOf(entry), name.ToString())).Replace([]);
        var released = Path.GetFileName(store.Find(entry, name).Path);
        folder.Delete(recursive: true);

        Assert.MatchesRegex(
            @"^e-reason-below-the-field-\w{8}\.portable\.after_th-\w{8}\.chromium-windows\.png$",
            fresh
        );
        Assert.MatchesRegex(
            @"^checkout-payment-credit-card-form--with-expired-card_shows-t-\w{8}\.portable\.after_the_second_att-\w{8}\.chromium-windows\.png$",
            released
        );
        CollectionAssert.AreEqual(
            new[] { released, fresh }.Select(file => BaselineName.Parse(file)!.Story).ToList(),
            BaselineName.StoriesOf(Id)
        );
    }

    [TestMethod]
    public void Names_are_safe_and_distinct_where_case_and_accents_are_not()
    {
        string[] parts =
        [
            "a",
            "A",
            "con",
            "NUL",
            ".",
            "..",
            "/",
            "\\",
            ":",
            "*",
            " ",
            "é",
            "e\u0301",
            "日",
            "😀",
            "\n",
            "story",
            "received",
            "portable",
            new('x', 300),
        ];
        var texts = parts
            .Concat(parts.SelectMany(first => parts.Select(second => first + second)))
            .Distinct()
            .ToArray();

        string[] names = [.. texts.Select(id => NameOf(id, name: null)), .. texts.Select(name => NameOf("a", name))];

        Assert.HasCount(names.Length, names.Distinct(StringComparer.OrdinalIgnoreCase));
        Assert.IsEmpty(names.Where(name => !SafeName().IsMatch(name) || BaselineName.Parse(name)?.ToString() != name));
    }

    [TestMethod]
    public void Baselines_are_beside_the_story_file_and_never_outside_a_chosen_folder()
    {
        var project = Session.Project.ProjectDirectory;
        var linked = new StoryEntry
        {
            Id = "a--b",
            Title = "",
            Name = "",
            DisplayName = "",
            ExportName = "",
            ImportPath = "../Shared/A.cs",
            Line = 1,
            Tags = [],
            Binding = null!,
        };

        Assert.AreEqual(
            Path.GetFullPath("../Shared/__baselines__/v1", project),
            new BaselineStore(project, null).FolderOf(linked)
        );
        Assert.AreEqual(
            Path.GetFullPath("Shots/_/Shared/__baselines__/v1", project),
            new BaselineStore(project, "Shots").FolderOf(linked)
        );
        Assert.AreEqual(
            Path.GetFullPath("_/Shared/__baselines__/v1", project),
            new BaselineStore(OperatingSystem.IsWindows() ? "/src/" : @"C:\src\", project).FolderOf(linked)
        );
        Assert.Contains(
            "no such folder",
            Assert
                .Throws<InvalidOperationException>(() =>
                    new BaselineStore(Path.Join(project, "absent"), null).Find(linked, null!)
                )
                .Message
        );
    }

    [TestMethod]
    public void Any_damage_to_a_png_is_noticed()
    {
        var bitmap = new Bitmap(5, 3);
        new Random(1).NextBytes(bitmap.Pixels);
        var file = Png.Encode(bitmap);

        CollectionAssert.AreEqual(bitmap.Pixels, Png.Decode(file).Pixels);
        for (var index = 0; index < file.Length; index++)
        {
            Assert.ThrowsExactly<InvalidDataException>(() => Png.Decode(file[..index]));
            Assert.ThrowsExactly<InvalidDataException>(() =>
                Png.Decode([.. file[..index], (byte)~file[index], .. file[(index + 1)..]])
            );
        }

        Assert.Contains(
            "*.png binary",
            Assert.Throws<InvalidDataException>(() => Png.Decode([.. file[..4], .. file[5..]])).Message
        );
    }

    [TestMethod]
    [DataRow(2, null, null, null, true)]
    [DataRow(3, null, null, null, false)]
    [DataRow(1, 0.0, null, null, false)]
    [DataRow(25, 0.1, null, null, true)]
    [DataRow(26, 0.1, null, null, false)]
    [DataRow(255, null, 10, null, true)]
    [DataRow(255, null, 9, null, false)]
    [DataRow(255, null, 9, 0.1, true)]
    [DataRow(255, null, null, 0.09, false)]
    public void Tolerances_are_exact_for_one_changed_row_in_ten(
        int change,
        double? threshold,
        int? pixels,
        double? ratio,
        bool matches
    )
    {
        var changed = new Bitmap(10, 10);
        changed.Row(4).Fill((byte)change);

        var difference = ImageComparison.Compare(
            new(10, 10),
            changed,
            new(
                new VisualOptions
                {
                    Threshold = threshold,
                    MaxDifferentPixels = pixels,
                    MaxDifferentRatio = ratio,
                }
            )
        );

        Assert.AreEqual(matches ? ComparisonStatus.Matched : ComparisonStatus.Changed, difference.Status);
    }

    private static string NameOf(string id, string? name) =>
        BaselineName
            .For(id, name, new Dictionary<string, object?>(), isPortable: false, "chromium-linux", "png")
            .ToString();

    [GeneratedRegex(@"\A[a-z0-9_-]{10,69}\.[a-z0-9_-]{10,29}\.chromium-linux\.png\z")]
    private static partial Regex SafeName();
}
