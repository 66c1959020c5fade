"""Which of the window's commands the monkey has run."""

from collections import Counter


class Coverage:
    def __init__(self):
        self._all, self._run, self._chances = set(), set(), Counter()

    def watch(self, commands):
        for command, action in commands.all():
            self._all.add(command.name)
            action.triggered.connect(lambda _=False, name=command.name: self._run.add(name))

    def most_wanted(self, usable):
        """Of those that were never run, the one that has least often been enabled."""
        self._chances.update(list(usable))
        return min((name for name in usable if name not in self._run), key=self._chances.get, default=None)

    @property
    def missed(self):
        return sorted(self._all - self._run - {"quit"})
