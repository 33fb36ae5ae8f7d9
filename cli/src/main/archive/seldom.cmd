@rem The manual's commands begin with ./seldom, which here is .\seldom.
@"%~dp0bin\seldom.cmd" %*
