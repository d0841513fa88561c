package org.tussle.experiment;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.tussle.comparison.Estimate;
import org.tussle.model.Ending;

/**
 * The odds at one point of a sweep.
 *
 * @param error why the point failed, or empty
 * @param compete whether a row is of coming before the others
 */
public record OddsPoint(String error, Ending.Kind kind, boolean compete, List<Odds.Row> rows, List<Odds.Row> risks) {
    static OddsPoint failed(String error) {
        return new OddsPoint(error, Ending.Kind.DECLARED, false, List.of(), List.of());
    }

    byte[] encoded() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(error);
            out.writeUTF(kind.name());
            out.writeBoolean(compete);
            write(out, rows);
            write(out, risks);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static OddsPoint decode(DataInputStream in) throws IOException {
        return new OddsPoint(in.readUTF(), Ending.Kind.valueOf(in.readUTF()), in.readBoolean(), rows(in), rows(in));
    }

    private static void write(DataOutputStream out, List<Odds.Row> rows) throws IOException {
        out.writeInt(rows.size());
        for (Odds.Row row : rows) {
            out.writeUTF(row.label());
            out.writeUTF(row.method().name());
            for (Estimate each : List.of(row.chance(), row.meanTime(), row.byUntil())) {
                out.writeDouble(each.value());
                out.writeDouble(each.low());
                out.writeDouble(each.high());
            }
            out.writeDouble(row.predicted());
        }
    }

    private static List<Odds.Row> rows(DataInputStream in) throws IOException {
        List<Odds.Row> rows = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            rows.add(new Odds.Row(
                    in.readUTF(),
                    Odds.Method.valueOf(in.readUTF()),
                    estimate(in),
                    estimate(in),
                    estimate(in),
                    in.readDouble()));
        }
        return rows;
    }

    private static Estimate estimate(DataInputStream in) throws IOException {
        return new Estimate(in.readDouble(), in.readDouble(), in.readDouble());
    }
}
