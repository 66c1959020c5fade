"""What Predict asks before a step. A file here that declares questions with `@asks` is found by itself."""

from ksisp_core.narration.questions.form import ASKERS, TOPICS, Choice, Moment, Quiz, asks, outcomes
