package org.dengraph.model.community;

import java.util.List;

/**
 * The net effect of one step.
 *
 * @param timeMillis the step's end
 * @param changes the records of the change log, in order
 * @param memberships the actors whose role or communities changed, by name
 */
public record Step(long timeMillis, List<Change> changes, List<Membership> memberships) {}
