package org.regrasp.signal.therapy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.regrasp.signal.Hand;

/**
 * What a therapy asks of the rig.
 *
 * @param rate its paper's, which a simulated patient has unless the rig names another
 * @param eeg its paper's electrodes, likewise. A run holds all that the rig has, or none if this is empty
 * @param muscles the rig must have each of them
 * @param devices those that it can work with. With only {@link Device#NONE} it runs on any rig, and moves nothing
 * @param forceLimit in newtons; a device releases the hand above this or the rig's own limit, whichever is lower
 */
public record Needs(
        double rate,
        List<String> eeg,
        Map<Hand, List<String>> muscles,
        boolean force,
        Set<Device> devices,
        double forceLimit) {
    public Needs {
        eeg = List.copyOf(eeg);
        muscles = Muscles.leftFirst(muscles);
        devices = Set.copyOf(devices);
    }

    public static Needs of(double rate, List<String> eeg) {
        return new Needs(rate, eeg, Map.of(), false, Set.of(Device.NONE), Double.POSITIVE_INFINITY);
    }

    public Needs withMuscles(Hand side, List<String> names) {
        Map<Hand, List<String>> more = new HashMap<>(muscles);
        more.put(side, names);
        return new Needs(rate, eeg, more, force, devices, forceLimit);
    }

    public Needs withForce() {
        return withForceLimit(forceLimit);
    }

    public Needs withForceLimit(double newtons) {
        return new Needs(rate, eeg, muscles, true, devices, newtons);
    }

    public Needs moving(Device... any) {
        return new Needs(rate, eeg, muscles, force, Set.of(any), forceLimit);
    }
}
