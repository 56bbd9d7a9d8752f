package org.otfs.radio.internal.hardware;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otfs.radio.RadioSettings;

/** The setting of every gain stage in one direction, checked against what the radio has. */
public final class Gains {
    private static final double ADVISED_CHANGE_DB = 8;

    private final Direction direction;
    private final Map<GainStage, Double> settingsDb = new LinkedHashMap<>();

    /** Starts each of {@code stages}, listed from the antenna inwards, at its default and applies the settings. */
    public Gains(Direction direction, List<GainStage> stages, RadioSettings settings) {
        this.direction = direction;
        stages.forEach(stage -> settingsDb.put(stage, stage.settingFor(stage.defaultDb())));
        if (settings.amplifier()) {
            GainStage amplifier = amplifier()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "--amp: this radio has no amplifier to switch; its gains are " + describeStages()));
            settingsDb.put(amplifier, amplifier.maxDb());
        }
        direction.gainsDb(settings).forEach((name, db) -> {
            if (name.equals(GainList.TOTAL)) {
                shareOut(db);
            } else {
                set(name, db);
            }
        });
    }

    /** Returns the stages in order. */
    public List<GainStage> stages() {
        return List.copyOf(settingsDb.keySet());
    }

    /** Returns the setting of one stage. */
    public double db(GainStage stage) {
        return settingsDb.getOrDefault(stage, stage.minDb());
    }

    /** Returns the setting of the stage of that name, which must exist. */
    public double db(String name) {
        return db(stage(name));
    }

    /** Says what to change when the input clips: the amplifier first, then the stage that is furthest up. */
    public String adviceWhenClipping() {
        if (amplifier().filter(stage -> db(stage) > stage.minDb()).isPresent()) {
            return "switch the amplifier off: leave out --amp and AMP";
        }
        return adjustable().stream()
                .filter(stage -> db(stage) > stage.minDb())
                .max(Comparator.comparingDouble(this::shareUsed))
                .map(stage -> advise("lower", stage, -ADVISED_CHANGE_DB))
                .orElse("the receive gain is at its lowest: add attenuation or lower the sender's --tx-gain");
    }

    /** Says what to change when the input is weak: the stage that is furthest down, never the amplifier. */
    public String adviceWhenWeak() {
        return adjustable().stream()
                .filter(stage -> db(stage) < stage.settingFor(stage.maxDb()))
                .min(Comparator.comparingDouble(this::shareUsed))
                .map(stage -> advise("raise", stage, Math.max(ADVISED_CHANGE_DB, stage.stepDb())))
                .orElse("the receive gain is at its highest: check the antenna or raise the sender's --tx-gain");
    }

    @Override
    public String toString() {
        return stages().stream().map(stage -> entry(stage, db(stage))).collect(joining(","));
    }

    private GainStage stage(String name) {
        return stages().stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        direction.gainFlag() + ": this radio has no gain " + name + "; it has " + describeStages()));
    }

    private void set(String name, double db) {
        GainStage stage = stage(name);
        if (db < stage.minDb() || db > stage.maxDb()) {
            throw new IllegalArgumentException(
                    direction.gainFlag() + ": " + entry(stage, db) + " is outside " + stage.describe());
        }
        // An amplifier is on or off, and its data sheet and its driver disagree on how much it adds.
        boolean switchedOn = stage.isAmplifier() && db > stage.minDb() && stage.stepDb() >= stage.spanDb();
        settingsDb.put(stage, switchedOn ? stage.maxDb() : stage.settingFor(db));
    }

    /** Shares a total in proportion to the stages' ranges. A driver's own sharing may switch the amplifier on. */
    private void shareOut(double totalDb) {
        List<GainStage> stages = adjustable();
        double lowestDb = stages.stream().mapToDouble(GainStage::minDb).sum();
        double spanLeftDb = stages.stream().mapToDouble(GainStage::spanDb).sum();
        double leftDb = totalDb - lowestDb;
        if (leftDb < 0 || leftDb > spanLeftDb) {
            throw new IllegalArgumentException(direction.gainFlag() + ": " + Units.plain(totalDb) + " dB is outside "
                    + Units.plain(lowestDb) + " to " + Units.plain(lowestDb + spanLeftDb) + " dB");
        }
        for (GainStage stage : stages) {
            double shareDb = stage.minDb() + leftDb * stage.spanDb() / spanLeftDb;
            spanLeftDb -= stage.spanDb();
            double db = stage.settingFor(shareDb);
            if (spanLeftDb > 0 && leftDb - (db - stage.minDb()) > spanLeftDb) {
                db = stage.settingFor(db + stage.stepDb());
            }
            settingsDb.put(stage, db);
            leftDb -= db - stage.minDb();
        }
    }

    private String advise(String verb, GainStage changed, double changeDb) {
        double newDb = changed.settingFor(db(changed) + changeDb);
        return verb + " " + changed.name() + ": " + direction.gainFlag() + " "
                + stages().stream()
                        .filter(stage -> !stage.isAmplifier() || db(stage) > stage.minDb())
                        .map(stage -> entry(stage, stage.equals(changed) ? newDb : db(stage)))
                        .collect(joining(","));
    }

    private double shareUsed(GainStage stage) {
        return (db(stage) - stage.minDb()) / stage.spanDb();
    }

    private Optional<GainStage> amplifier() {
        return stages().stream().filter(GainStage::isAmplifier).findFirst();
    }

    private List<GainStage> adjustable() {
        return stages().stream()
                .filter(stage -> !stage.isAmplifier() && stage.spanDb() > 0)
                .toList();
    }

    private String describeStages() {
        return settingsDb.isEmpty()
                ? "none"
                : stages().stream().map(GainStage::describe).collect(joining(", "));
    }

    private static String entry(GainStage stage, double db) {
        return stage.name() + "=" + Units.plain(db);
    }
}
