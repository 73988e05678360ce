package org.ggm4j.backend.jblas;

import org.ggm4j.contract.BackendContract;
import org.ggm4j.spi.BackendProvider;

class JblasContractTest extends BackendContract {
    @Override
    protected BackendProvider provider() {
        return new JblasProvider();
    }
}
