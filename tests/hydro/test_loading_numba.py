import subprocess
import sys

from keelcheck.hydro import _jit


def test_importing_the_engine_loads_neither_numba_nor_scipy():
    code = "import sys, keelcheck.hydro; sys.exit('numba' in sys.modules or 'scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_kernels_run_where_no_cache_can_be_written(monkeypatch):
    def refuse(locator):
        raise PermissionError

    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)

    def double(x):
        return 2 * x

    compiled = _jit.kernel(double)
    assert compiled(2) == 4
    assert compiled.stats.cache_path is None
