package dev.strayd.outputs;

import static java.util.Comparator.comparing;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.Digest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** The limits on the write log. Entries that replaced a person's edit are kept in preference to all others. */
record LogRetention(Duration age, long bytes, int entries) {
    /** This many entries are exempt from the age limit, so that a clock that jumps ahead cannot empty the log. */
    static final int MIN_ENTRIES = 100;

    /** How long a replaced edit is exempt from the size limit, since the user was told that the edit is kept. */
    static final Duration GRACE = Duration.ofDays(7);

    private static final int MAX_ENTRIES = 10_000;

    record WriteSize(long id, Instant time, boolean replacedEdit, Map<Digest, Long> sizes) {}

    static LogRetention of(Settings settings) {
        long bytes = (long) settings.get(SettingKey.KEEP_MEGABYTES) << 20;
        return new LogRetention(Duration.ofDays(settings.get(SettingKey.KEEP_DAYS)), bytes, MAX_ENTRIES);
    }

    /** Returns the ids of the entries to drop. The newest replaced edit, or else the newest write, always stays. */
    List<Long> expired(List<WriteSize> log, Instant now) {
        var byValue = new ArrayList<>(log);
        byValue.sort(comparing(WriteSize::replacedEdit)
                .thenComparingLong(WriteSize::id)
                .reversed());
        var stored = new HashSet<Digest>();
        var expired = new ArrayList<Long>();
        long used = 0;
        int kept = 0;
        for (WriteSize entry : byValue) {
            long extra = entry.sizes().entrySet().stream()
                    .filter(size -> !stored.contains(size.getKey()))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            boolean tooOld = kept >= MIN_ENTRIES && entry.time().isBefore(now.minus(age));
            boolean inGracePeriod = entry.replacedEdit() && entry.time().isAfter(now.minus(GRACE));
            if (kept > 0 && (tooOld || kept >= entries || (used + extra > bytes && !inGracePeriod))) {
                expired.add(entry.id());
            } else {
                stored.addAll(entry.sizes().keySet());
                used += extra;
                kept++;
            }
        }
        return expired;
    }
}
