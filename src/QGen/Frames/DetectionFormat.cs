namespace QGen;

/// <summary>How a <see cref="DetectorSampler"/> writes the row of a shot. Both are formats of Stim.</summary>
public enum DetectionFormat
{
    /// <summary>A character 0 or 1 for each bit, and a line feed. Stim calls it <c>01</c>.</summary>
    Text,

    /// <summary>
    /// Eight bits to a byte, lowest first, with zeros to the end of the last byte. Stim calls it <c>b8</c>.
    /// </summary>
    Packed,
}
