package org.dengraph.model.community;

/** An actor's part in the communities. */
public enum Role {
    /** Close to at least eta - 1 actors; belongs to exactly one community. */
    CORE,
    /** No core, but close to one; belongs to the communities of all its close cores. */
    BORDER,
    /** In no community. */
    NOISE
}
