import subprocess

from hillseq.replication.report import provenance


def test_only_our_own_checkout_gives_the_commit(tmp_path):
    def git(*arguments):
        identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
        return subprocess.check_output(["git", *identity, *arguments], cwd=tmp_path, text=True).strip()

    git("init", "--quiet")
    git("commit", "--allow-empty", "--message", "Start")
    (installed := tmp_path / ".venv/hillseq/workflow").mkdir(parents=True)
    assert provenance(tmp_path, {})["facts"]["commit"] == git("rev-parse", "--short", "HEAD")
    assert provenance(installed, {})["facts"]["commit"] == "unknown"
