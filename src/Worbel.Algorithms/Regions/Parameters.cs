namespace Worbel.Algorithms.Regions;

/// <summary>
/// Every tuned number of the regions layout. A length in "words" is in heights of the smallest word, so it follows the page and the least
/// font size. Evidence is in natural logarithms of a likelihood ratio.
/// </summary>
internal static class Parameters
{
    // The land.

    /// <summary>How far a point's land reaches, in spacings of the points round it. More closes wider straits.</summary>
    public const double LandReach = 2.4;

    /// <summary>The least reach, in words.</summary>
    public const double LeastReach = 1.15;

    /// <summary>The greatest reach, as a share of the frame.</summary>
    public const double GreatestReach = 0.1;

    /// <summary>The share of its reach that a point on the shore keeps as land.</summary>
    public const double ShoreMargin = 0.3;

    /// <summary>The radius, in words, of a lake that is always filled, and of the shore round a lone point in dense data.</summary>
    public const double LakeRadius = 2.2;

    /// <summary>The radius, in words, over which borders are smoothed. Shores are smoothed over half of it.</summary>
    public const double SmoothingRadius = 0.6;

    /// <summary>How strongly a small region resists being smoothed away.</summary>
    public const double Buoyancy = 0.7;

    // The shares.

    /// <summary>The evidence that it takes to heed a finer scale at all.</summary>
    public const double ScalePrice = 3.2;

    /// <summary>As how many points the wider surroundings count in that choice.</summary>
    public const double BorrowedPoints = 70;

    /// <summary>The trust in a scale, from 0 to 1, below which it is not heeded.</summary>
    public const double LeastTrust = 0.04;

    /// <summary>The evidence from which a single cluster is heeded, in logarithms of the number of points.</summary>
    public const double ScanPrice = 0.45;

    /// <summary>How much mixing mutes the scales that are finer than a word. More gives calmer borders in mixed places.</summary>
    public const double FineDamping = 1;

    /// <summary>The evidence, at any one scale, from which the categories are not placed as by chance.</summary>
    public const double PatternEvidence = 8;

    // The score of a territory.

    /// <summary>The least evidence that it takes to name a category, beyond the price of having searched the map for its place.</summary>
    public const double NamePrice = 3.5;

    /// <summary>The further evidence for each disc that would have to be joined to it, to give it a border as long.</summary>
    public const double ShapePrice = 3;

    /// <summary>How many times more evidence it takes where its category is tied for the lead in the neighbour.</summary>
    public const double TieFlattery = 2;

    /// <summary>As how many points the whole map's make-up counts in that of a neighbour.</summary>
    public const double PriorPoints = 5;

    /// <summary>The standard deviations by which a category must lead in a territory as large as the map. Smaller ones need more.</summary>
    public const double LeastLead = 0.63;

    /// <summary>The room that a territory needs, in areas of its smallest word.</summary>
    public const double LeastRoom = 1.35;

    /// <summary>By what factor each step of detail lowers the price, the lead and the side of the room.</summary>
    public const double DetailStep = 1.3;

    /// <summary>The share from which a territory counts as pure.</summary>
    public const double PureShare = 0.8;

    /// <summary>The gap, in words, from which land is far from other land.</summary>
    public const double FarGap = 12;

    /// <summary>So many places are few enough to be named one by one, and so many points are more than strays.</summary>
    public const double Few = 12;

    // Distinctive naming.

    /// <summary>How many times its usual share a category must be estimated to have at a cell. Other land is ordinary.</summary>
    public const double ProposedLift = 1.4;

    /// <summary>The fewest points of its category in a distinctive patch.</summary>
    public const int FewestDistinctive = 4;

    /// <summary>The room that such a patch needs, in areas of its smallest word, unless it is its category's surest.</summary>
    public const double DistinctRoom = 4;

    /// <summary>The evidence that the points round a cell of a patch should give, if they were ordinary, before it is cut off.</summary>
    public const double TrimEvidence = 6;

    /// <summary>The share of a patch of the usual density that its word may cover.</summary>
    public const double DistinctCover = 0.4;

    // A series.

    /// <summary>The least evidence that it takes for a period to differ from the others, beyond the price of the search.</summary>
    public const double ChangePrice = 5;

    /// <summary>The share of the periods in which chance may make a word false, if it is to be common to the series.</summary>
    public const double MostLapses = 0.1;

    /// <summary>The standard deviations by which a common distinctive word must stand out without its best period.</summary>
    public const double LeadWithoutBest = 2;

    /// <summary>Down to this share of its mean weight, a common word keeps its size in a period.</summary>
    public const double LeastWeightShare = 0.6;

    /// <summary>From this many times its mean weight, it is set again.</summary>
    public const double MostWeightShare = 2.5;

    /// <summary>The share of its size that a common word may keep at least, to stand where it is true in every period.</summary>
    public const double SteadySize = 0.6;

    // Repeating a word.

    /// <summary>A neck parts two lobes where it is narrower than this share of the lesser, or half of that in a pure territory.</summary>
    public const double NeckShare = 0.8;

    /// <summary>The area, in square words, from which a lobe repeats its territory's word.</summary>
    public const double LobeArea = 90;

    /// <summary>The standard deviations by which its category must lead in a lobe alone.</summary>
    public const double LobeLead = 2.8;

    // The words.

    /// <summary>The share of a pure territory of the usual density that its word may cover. It sets the scale of sizes.</summary>
    public const double WordCover = 0.51;

    /// <summary>By what factor the scale of sizes may give way, so that a kept word stays when its weight falls a little.</summary>
    public const double ScaleGive = 1.15;

    /// <summary>The share of its rectangle that a word above the least size may have on a neighbour's land.</summary>
    public const double MostOverhang = 0.04;

    /// <summary>Up to this many least sizes, a word may overhang mixed land, which its territory then takes in.</summary>
    public const double SmallWord = 1.5;

    /// <summary>The most standard deviations by which a category must lead under its word, where that is larger than its land.</summary>
    public const double SpeckLead = 1;

    /// <summary>The clear space round a word, in ems.</summary>
    public const double WordGap = 0.07;

    /// <summary>The clear space between a word and the border of a pure territory, in ems.</summary>
    public const double BorderGap = 0.17;

    /// <summary>The clear space between two words of one name, in ems of the larger. Any nearer, and they read as a stutter.</summary>
    public const double EchoGap = 1.2;

    /// <summary>The least and the greatest slant, in degrees. A word that is nearly level or nearly upright looks like a mistake.</summary>
    public const int LeastSlant = 12, MostSlant = 74;

    /// <summary>The most of its territory's length that a spaced name takes.</summary>
    public const double MostSpanned = 0.8;

    // The score of a pose, where 0.1 is worth a tenth in size.

    /// <summary>What it is worth to have all of the size that the weight earns above the least, so that light words differ too.</summary>
    public const double EarnedWorth = 0.25;

    /// <summary>What that is worth besides in a thoroughly mixed territory.</summary>
    public const double MixedWorth = 3.5;

    /// <summary>What it costs to lie wholly on a neighbour's land.</summary>
    public const double OverhangCost = 14;

    /// <summary>What it costs to lie wholly at sea.</summary>
    public const double SeaCost = 3.3;

    /// <summary>The share of a larger word's rectangle at sea from which that cost rises steeply.</summary>
    public const double HarmlessSea = 0.33;

    /// <summary>What it costs to lie one radius from the territory's land and points, on average.</summary>
    public const double RemotenessCost = 4.4;

    /// <summary>What it costs to lie one radius from their middle.</summary>
    public const double OffsetCost = 1.6;

    /// <summary>What any turn costs a large word. The smallest pay twice that.</summary>
    public const double TurnCost = 0.25;

    /// <summary>What a turn costs besides that, unless it follows a strip.</summary>
    public const double AcrossCost = 1.8;

    /// <summary>Up to how many times longer than wide a territory counts as round.</summary>
    public const double RoundElongation = 1.7;

    /// <summary>From how many times longer than wide it counts wholly as a strip.</summary>
    public const double StripElongation = 2.2;

    /// <summary>What it costs to turn a word of one em, which shows no direction. It falls with the sixth power of the length.</summary>
    public const double StubCost = 9;

    /// <summary>What each further line costs.</summary>
    public const double BreakCost = 0.15;

    /// <summary>What it costs to lie on a tiny territory.</summary>
    public const double HidingCost = 1.5;

    /// <summary>What it costs a level word to lie across a pure strip.</summary>
    public const double AthwartCost = 0.7;

    // Callouts. Lengths are in ems of the least size, and a cost of 1 is that of an em of leader.

    /// <summary>The area, in areas of its smallest word, below which a territory is tiny.</summary>
    public const double TinyRoom = 0.5;

    /// <summary>The greatest extent of a tiny territory.</summary>
    public const double TinySpan = 2.5;

    /// <summary>The clear space between a tiny territory and the words of others.</summary>
    public const double TinyGap = 0.35;

    /// <summary>The share of its rectangle that the word of a tiny territory needs on it, or else a callout reads better.</summary>
    public const double LeastOwnGround = 0.5;

    /// <summary>The longest leader.</summary>
    public const double LongestLeader = 3.5;

    /// <summary>The clear space on each side of a leader.</summary>
    public const double LeaderGap = 0.15;

    /// <summary>The least distance between the feet of two leaders. Any nearer, and nobody could tell which is whose.</summary>
    public const double FootGap = 1.5;

    /// <summary>What it costs to lie wholly on a large neighbour. A small one costs up to twice that.</summary>
    public const double CalloutLandCost = 2.2;

    /// <summary>What it costs besides for each share of the word that lies across a border or a shore.</summary>
    public const double CalloutBorderCost = 4;

    /// <summary>What the points under a callout cost, for each natural logarithm of their number.</summary>
    public const double CalloutPointCost = 0.2;

    /// <summary>What each further line of a callout costs.</summary>
    public const double CalloutBreakCost = 0.5;

    /// <summary>What it costs for a leader to run level or straight up.</summary>
    public const double SquareLeaderCost = 0.3;

    /// <summary>What each em of a leader costs besides, over another tiny territory or a feature to avoid.</summary>
    public const double PassageCost = 3;

    /// <summary>The cost from which a callout would only confuse.</summary>
    public const double MostCalloutCost = 8.5;

    // The atlas.

    /// <summary>The least factor between two classes of size. Any nearer, and they look alike.</summary>
    public const double LeastClassStep = 1.2;

    /// <summary>The em size of the largest class, as a share of the side of the largest territory.</summary>
    public const double AtlasSizeShare = 0.2;

    /// <summary>What it is worth to have ample space between the letters.</summary>
    public const double SpacingWorth = 0.5;

    /// <summary>The ems of spacing that are ample. A word takes more only to span its territory.</summary>
    public const double AmpleSpacing = 0.3;

    /// <summary>What it costs a spaced word to lie wholly at sea.</summary>
    public const double AtlasSeaCost = 1.6;

    /// <summary>What it costs to leave no land beyond either end.</summary>
    public const double CrampedCost = 1.2;

    /// <summary>The length that the word of a strip should have, in radii of gyration. The strip itself has about 3.5.</summary>
    public const double WantedSpan = 2;

    /// <summary>What it would cost such a word to have no length at all.</summary>
    public const double ShortfallCost = 2;

    /// <summary>The least and the greatest bend, in degrees. A word that is nearly straight looks like a mistake.</summary>
    public const int LeastBend = 14, MostBend = 80;

    /// <summary>What it costs a turned word to be straight. A gentle curve looks more at home on a map.</summary>
    public const double StiffCost = 0.1;

    /// <summary>What the greatest bend costs.</summary>
    public const double BendCost = 0.2;

    /// <summary>The least radius of a band, in its heights.</summary>
    public const double LeastRadius = 4;

    /// <summary>A word with fewer gaps between its letters shows no curve, only letters askew.</summary>
    public const int FewestCurvedGaps = 3;
}
