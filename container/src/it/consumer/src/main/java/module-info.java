/** Requires nothing else, so whatever the library needs, its own descriptor must bring. */
module com.example.archive {
    requires io.refold;
}
