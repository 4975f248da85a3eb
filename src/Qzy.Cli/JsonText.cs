using System.Text;
using System.Text.Json;

namespace Qzy.Cli;

/// <summary>Writes the tool's JSON, which is all ASCII.</summary>
internal static class JsonText
{
    /// <summary>One object on one line.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields)
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    /// <summary>Unlike the writer's own methods, this keeps a lone surrogate, which an example may have.</summary>
    public static void WriteText(this Utf8JsonWriter writer, string? text) =>
        writer.WriteRawValue(text is null ? "null" : Quoting.Literal(text));

    /// <inheritdoc cref="WriteText(Utf8JsonWriter, string)"/>
    public static void WriteText(this Utf8JsonWriter writer, string field, string? text)
    {
        writer.WritePropertyName(field);
        writer.WriteText(text);
    }

    public static void WriteObjects<T>(this Utf8JsonWriter writer, string field, IEnumerable<T> items, Action<T> writeFields)
    {
        writer.WriteStartArray(field);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeFields(item);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }
}
