package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.ControlRule.When;

/**
 * Finds the patterns in the sites' contractions. It goes by when they happened, and not by when the
 * detector told of them.
 */
final class TwitchPatterns {
    /** The detector may take this long to be sure of a faint onset. */
    private static final double LATE_SECONDS = 0.4;

    private final ControlSite[] sites;
    private final LiveControl[] controls;
    private final Stillness stillness;
    private final long late;

    TwitchPatterns(
            ControlSite[] sites, LiveControl[] controls, Stillness stillness, double rateHz) {
        this.stillness = stillness;
        this.sites = sites;
        this.controls = controls;
        late = Math.round(LATE_SECONDS * rateHz);
    }

    /** Fires the controls whose patterns are complete at a sample. */
    void find(long now) {
        for (ControlSite site : sites) {
            if (site.takeBeginning()) {
                begin(site);
            }
        }
        for (LiveControl control : controls) {
            if (control.awaits(When.BOTH)) {
                findCoContraction(control);
            }
        }
        for (ControlSite site : sites) {
            if (stillness.affects(site.channel)) {
                continue;
            }
            findLong(site, now);
            if (site.isWaiting() && now >= shortIsSureAt(site)) {
                site.claim();
                fireShort(site, site.length());
            }
            site.endTurn(now);
        }
    }

    private void begin(ControlSite site) {
        boolean twice = false;
        for (LiveControl control : controls) {
            if (control.awaits(When.ONSET, site) || control.awaits(When.GESTURE, site)) {
                control.fire();
            } else if (control.awaits(When.DOUBLE, site)
                    && site.earlierLength() < control.hold
                    && site.restBefore() <= control.gap) {
                control.fire();
                twice = true;
            }
        }
        if (twice) {
            site.claim();
        } else {
            fireShort(site, site.earlierLength());
        }
    }

    private void fireShort(ControlSite site, long length) {
        for (LiveControl control : controls) {
            if (control.awaits(When.SHORT, site) && length < control.hold) {
                control.fire();
            }
        }
    }

    private void findLong(ControlSite site, long now) {
        for (LiveControl control : controls) {
            if (control.awaits(When.LONG, site) && site.reaches(control.hold, now)) {
                control.fire();
                site.markLong();
            }
        }
    }

    /** Returns from when a twitch can no longer become part of another pattern. */
    private long shortIsSureAt(ControlSite site) {
        long sure = 0;
        for (LiveControl control : controls) {
            if (control.awaits(When.DOUBLE, site)) {
                sure = Math.max(sure, site.offsetAt() + control.gap + late);
            } else if (control.awaits(When.BOTH)
                    && (site.channel == EventSlot.ALL || takesPart(site, control))) {
                long latestPartner = Math.min(site.offsetAt(), site.onsetAt() + control.together);
                sure = Math.max(sure, latestPartner + late);
            }
        }
        return sure;
    }

    private static boolean takesPart(ControlSite site, LiveControl both) {
        return both.other == null
                ? site.channel != EventSlot.ALL
                : site.equals(both.site) || site.equals(both.other);
    }

    private void findCoContraction(LiveControl both) {
        for (ControlSite first : sites) {
            for (int i = 0; isFreeFor(first, both) && i < sites.length; i++) {
                ControlSite second = sites[i];
                if (!second.equals(first)
                        && isFreeFor(second, both)
                        && first.overlaps(second, both.together)) {
                    both.fire();
                    share(both, first);
                }
            }
        }
        // A third and a fourth muscle that are told of later belong to the same co-contraction.
        for (ControlSite site : sites) {
            if (isFreeFor(site, both) && joinsSharedOne(site, both)) {
                site.share();
            }
        }
    }

    private boolean joinsSharedOne(ControlSite site, LiveControl both) {
        for (ControlSite earlier : sites) {
            if (both.other == null
                    && earlier.isShared()
                    && takesPart(earlier, both)
                    && site.overlaps(earlier, both.together)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFreeFor(ControlSite site, LiveControl both) {
        return takesPart(site, both) && site.isFree(both.rule.limits().minEffort());
    }

    private void share(LiveControl both, ControlSite first) {
        for (ControlSite site : sites) {
            if (site.channel == EventSlot.ALL
                    || (isFreeFor(site, both) && site.overlaps(first, both.together))) {
                site.share();
            }
        }
        first.share();
    }
}
