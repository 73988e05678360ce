/** Needed only on the module path, where the backend is found as a service. */
module example {
    requires org.ggm4j.solver;
}
