package org.ggm4j.backend.ejml;

import org.ggm4j.contract.BackendContract;
import org.ggm4j.spi.BackendProvider;

class EjmlContractTest extends BackendContract {
    @Override
    protected BackendProvider provider() {
        return new EjmlProvider();
    }
}
