package gridstep.service;

/** The databases that the service runs on. */
enum Store {
    H2,
    POSTGRESQL
}
