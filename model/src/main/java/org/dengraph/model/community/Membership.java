package org.dengraph.model.community;

import java.util.List;

/**
 * Where an actor belongs.
 *
 * @param actor its name
 * @param role its role
 * @param communities ascending ids: one for a core, one or more for a border, none for noise
 */
public record Membership(String actor, Role role, List<Long> communities) {}
