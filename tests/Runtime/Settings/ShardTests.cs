using StoryGen.Journal;
using StoryGen.Settings;

namespace Specs;

[TestClass]
public sealed class ShardTests
{
    [TestMethod]
    public void Every_id_is_in_one_shard_whatever_the_order_and_sizes_differ_by_one_at_most()
    {
        var random = new Random(5);
        for (var round = 0; round < 100; round++)
        {
            string[] ids =
            [
                .. Enumerable.Range(0, random.Next(200)).Select(index => $"story-{random.Next(9)}--{index}"),
            ];
            var count = random.Next(1, 12);
            var shards = Enumerable
                .Range(1, count)
                .Select(number =>
                {
                    random.Shuffle(ids);
                    return Shard.Parse($"{number}/{count}").Select(ids);
                })
                .ToArray();

            CollectionAssert.AreEquivalent(ids, shards.SelectMany(shard => shard).ToArray());
            Assert.IsLessThanOrEqualTo(1, shards.Max(shard => shard.Count) - shards.Min(shard => shard.Count));
        }
    }

    [TestMethod]
    [DataRow("0/2")]
    [DataRow("3/2")]
    [DataRow("1/0")]
    [DataRow("-1/2")]
    [DataRow("1")]
    [DataRow("1/2/3")]
    [DataRow("a/b")]
    [DataRow("1.0/2")]
    [DataRow("1/99999999999")]
    public void A_bad_value_is_refused(string value) =>
        Assert.Contains(
            $"STORYGEN_SHARD is \"{value}\". Set it to i/n",
            Assert.ThrowsExactly<StoryException>(() => Shard.Parse(value)).Message
        );
}
