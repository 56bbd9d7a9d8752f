package org.otfs.transceiver.internal.options;

import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.stream.StreamPlan;
import picocli.CommandLine.ArgGroup;

/** What both ends must agree on: the profile, and how antennas or users share it. */
public final class SignalOptions {
    @ArgGroup(validate = false, heading = ProfileOptions.HEADING)
    private ProfileOptions profile = new ProfileOptions();

    @ArgGroup(validate = false, heading = TopologyOptions.HEADING)
    private TopologyOptions sharing = new TopologyOptions();

    public Profile profile() {
        return profile.profile();
    }

    public Topology topology() {
        return sharing.topology();
    }

    public FrameFormat format() {
        return profile.format(topology());
    }

    /** Returns the layers that take part, counted from 0, in the order that the user named them. */
    public List<Integer> layers() {
        return sharing.layers();
    }

    public List<StreamPlan> streams() {
        return StreamPlan.of(topology(), layers());
    }
}
