package org.tussle.experiment;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equilibria.Stability;

/**
 * The outcome at one point of a sweep.
 *
 * @param error why the point failed, or empty
 * @param partial whether a search for equilibria was cut short
 * @param late for each variable, the individuals' range in the second half; none if they were not run
 */
public record PointResult(
        String error,
        List<Row> rows,
        List<Rest> equilibria,
        boolean partial,
        List<Fate> attractors,
        List<Range> late,
        int overLimit,
        Work work) {
    public static final String INDIVIDUALS = "individuals";

    /** One variable according to one source. Numbers that do not apply are NaN, and words empty. */
    public record Row(
            String source,
            int variable,
            double value,
            double sd,
            double extinct,
            String verdict,
            double distance,
            String cause,
            String longRun) {}

    /** An equilibrium of a prediction. */
    public record Rest(String prediction, Stability stability, double[] state) {}

    /** A prediction's attractor, without its distribution. */
    public record Fate(String prediction, Attractor attractor) {}

    /** The lowest 5% point and the highest 95% point of the runs, and their mean. */
    public record Range(double low, double high, double mean) {}

    public Optional<Attractor> attractor(String prediction) {
        return attractors.stream()
                .filter(fate -> fate.prediction().equals(prediction))
                .map(Fate::attractor)
                .findFirst();
    }

    /** That of the reference prediction, unless the point failed. */
    public Optional<Attractor> attractor() {
        return attractors.stream().map(Fate::attractor).findFirst();
    }

    /** Any row of a source, for what all of them share. A prediction may leave some variables out. */
    public Optional<Row> row(String source) {
        return rows.stream().filter(row -> row.source().equals(source)).findFirst();
    }

    public Optional<Row> row(String source, int variable) {
        return rows.stream()
                .filter(row -> row.source().equals(source) && row.variable() == variable)
                .findFirst();
    }

    static PointResult failed(String error) {
        return new PointResult(error, List.of(), List.of(), false, List.of(), List.of(), 0, Work.NONE);
    }

    byte[] encoded() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(error);
            out.writeInt(rows.size());
            for (Row row : rows) {
                out.writeUTF(row.source());
                out.writeInt(row.variable());
                out.writeDouble(row.value());
                out.writeDouble(row.sd());
                out.writeDouble(row.extinct());
                out.writeUTF(row.verdict());
                out.writeDouble(row.distance());
                out.writeUTF(row.cause());
                out.writeUTF(row.longRun());
            }
            out.writeInt(equilibria.size());
            for (Rest rest : equilibria) {
                out.writeUTF(rest.prediction());
                out.writeUTF(rest.stability().name());
                write(out, rest.state());
            }
            out.writeBoolean(partial);
            out.writeInt(attractors.size());
            for (Fate fate : attractors) {
                Attractor attractor = fate.attractor();
                out.writeUTF(fate.prediction());
                out.writeUTF(attractor.kind().name());
                write(out, attractor.period(), attractor.swing(), attractor.lyapunov());
                write(out, attractor.occupancy().min());
                write(out, attractor.occupancy().max());
                write(out, attractor.occupancy().mean());
            }
            out.writeInt(late.size());
            for (Range range : late) {
                write(out, range.low(), range.high(), range.mean());
            }
            out.writeInt(overLimit);
            out.writeLong(work.revisions());
            out.writeLong(work.events());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static PointResult decode(DataInputStream in) throws IOException {
        String error = in.readUTF();
        List<Row> rows = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            rows.add(new Row(
                    in.readUTF().intern(),
                    in.readInt(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readUTF().intern(),
                    in.readDouble(),
                    in.readUTF().intern(),
                    in.readUTF().intern()));
        }
        List<Rest> equilibria = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            equilibria.add(new Rest(in.readUTF().intern(), Stability.valueOf(in.readUTF()), read(in)));
        }
        boolean partial = in.readBoolean();
        List<Fate> attractors = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            String prediction = in.readUTF().intern();
            Attractor.Kind kind = Attractor.Kind.valueOf(in.readUTF());
            double[] times = read(in);
            attractors.add(new Fate(
                    prediction,
                    new Attractor(
                            kind,
                            times[0],
                            times[1],
                            times[2],
                            new Occupancy(read(in), read(in), read(in), new double[0][]),
                            "")));
        }
        List<Range> late = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            double[] range = read(in);
            late.add(new Range(range[0], range[1], range[2]));
        }
        return new PointResult(
                error,
                rows,
                equilibria,
                partial,
                attractors,
                late,
                in.readInt(),
                new Work(in.readLong(), in.readLong()));
    }

    private static void write(DataOutputStream out, double... values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static double[] read(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }
}
